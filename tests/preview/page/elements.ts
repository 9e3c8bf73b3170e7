export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
	return document.getElementById(id) as Found;
}

/** Strings among `children` become text, never markup. */
export function create(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
	const element = document.createElement(tag);
	element.className = className;
	element.append(...children);
	return element;
}

import { computed } from "@rbxts/charm";
import { type Binding, createContext, useContext, useMemo } from "@rbxts/react";
import type { StoreName, Stores, StoreValues } from "../store/stores";
import { useAtom, useAtomBinding } from "./use-atom";

export const StoresContext = createContext<Stores | undefined>(undefined);

/** For reading a store in an event handler, without redrawing when it changes. */
export function useStores(): Stores {
	const stores = useContext(StoresContext);
	assert(stores, "useStores needs a StoresContext above it");
	return stores;
}

/** A store's value, redrawing when it changes. */
export function useStore<Name extends StoreName>(name: Name): StoreValues[Name] {
	return useAtom<StoreValues[Name]>(useStores()[name]);
}

/** A value worked out from the stores, redrawing only when the result changes. Define `derive` outside the component. */
export function useDerived<Value>(derive: (stores: Stores) => Value): Value {
	const stores = useStores();
	return useAtom(useMemo(() => computed(() => derive(stores)), [stores, derive]));
}

const isBusy = (stores: Stores) => stores.activity() !== undefined;

/** Whether a task is running. */
export function useBusy(): boolean {
	return useDerived(isBusy);
}

/** Whether no task is running, as a binding. */
export function useIdleBinding(): Binding<boolean> {
	const stores = useStores();
	return useAtomBinding(useMemo(() => computed(() => !isBusy(stores)), [stores]));
}

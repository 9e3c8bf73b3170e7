import type { Analysis } from "../../analysis/analysis";
import type { Node } from "../../luau/ast";
import type { Fault } from "../finding";

/** Reports a fault at a node. Errors inside `pcall` are dropped, because that code expects to fail. */
export type Report = (at: Node, fault: Omit<Fault, "line">) => void;

export type Rule = (analysis: Analysis, report: Report) => void;

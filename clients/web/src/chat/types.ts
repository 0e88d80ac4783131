export type * from "../../../typescript/src/index";

export { hasCode } from "../../typescript/src/errors";
export * from "../../typescript/src/index";

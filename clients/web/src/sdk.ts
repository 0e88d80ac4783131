export * from "../../typescript/src/index";

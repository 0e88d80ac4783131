export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

export const folderName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

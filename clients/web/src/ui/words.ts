/** Such as "1 file" or "1,200 files". */
export function count(amount: number, noun: string): string {
  const ending = amount === 1 ? "" : "s";
  return `${amount.toLocaleString("en")} ${noun}${ending}`;
}

export const folderName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

import { readFile } from 'node:fs/promises';

export default async function Page({ params, children }) {
  const { name } = await params;
  const text = await readFile(`/srv/${name}`, 'utf8'); // finding: path-traversal
  return <p title={name}>{text}</p>;
}

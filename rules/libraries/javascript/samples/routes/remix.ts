import { redirect } from '@remix-run/node';
import { readFile } from 'node:fs/promises';

export const loader = ({ params }) => readFile(`/srv/${params.name}`); // finding: path-traversal

export async function action({ request }) {
  const form = await request.formData();
  redirect(`/notes/${form.get('id')}`);
  return redirect(form.get('next')); // finding: open-redirect
}

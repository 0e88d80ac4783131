import { redirect } from '@remix-run/node';
import { readFile } from 'node:fs/promises';
import { replace } from 'react-router';

export const loader = ({ params }) => readFile(`/srv/${params.name}`); // finding: path-traversal

export async function action({ request }) {
  const form = await request.formData();
  redirect(`/notes/${form.get('id')}`);
  replace(form.get('next')); // finding: open-redirect
  return redirect(form.get('next')); // finding: open-redirect
}

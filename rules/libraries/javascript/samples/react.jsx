import React from 'react';
import { useLocation, useParams } from 'react-router-dom';

export function Note() {
  const { name } = useParams();
  const next = new URLSearchParams(useLocation().search).get('next');
  fetch(name);
  React.createElement('p', { dangerouslySetInnerHTML: { __html: name } }); // finding: xss
  React.createElement('p', { title: name }, name);
  return (
    <p>
      <iframe srcDoc={name} /> {/* finding: xss */}
      <a href={next}>Back</a> {/* finding: script-url */}
      <a href={`/notes/${name}`}>Open</a>
      <img src={next} />
    </p>
  );
}

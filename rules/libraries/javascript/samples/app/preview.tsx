'use client';

export function Preview() {
  const address = decodeURIComponent(location.hash.slice(1));
  fetch(address);
  return <a href={address}>Open</a>; // finding: script-url
}

import { Component, inject } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import { ActivatedRoute } from '@angular/router';
import DOMPurify from 'dompurify';
import { useSearchParams } from 'react-router-dom';

const fragment = decodeURIComponent(window.location.hash.slice(1));
document.getElementById('a').innerHTML = fragment; // finding: xss
document.getElementById('a').textContent = fragment;

export function Page() {
  const [query] = useSearchParams();
  const note = query.get('note');
  return <p title={note}>
    <b dangerouslySetInnerHTML={{ __html: DOMPurify.sanitize(note) }} />
    <b dangerouslySetInnerHTML={{ __html: note }} /> {/* finding: xss */}
  </p>;
}

@Component({})
export class Results {
  private readonly current = inject(ActivatedRoute);

  constructor(private sanitizer: DomSanitizer) {}

  show() {
    this.sanitizer.bypassSecurityTrustHtml(this.current.snapshot.queryParams.q); // finding: xss
  }
}

import { html } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

const wanted = new URLSearchParams(location.search).get('q');

html`<p>${unsafeHTML(wanted)}</p>`; // finding: xss
html`<p>${wanted}</p>`;

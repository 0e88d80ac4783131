import { Renderer2, SecurityContext } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import { ActivatedRoute } from '@angular/router';

export class Preview {
  constructor(
    private current: ActivatedRoute,
    private renderer: Renderer2,
    private guard: DomSanitizer,
  ) {}

  show() {
    const text = this.current.snapshot.queryParams.text;
    this.renderer.setProperty(this.panel, 'innerHTML', text); // finding: xss
    this.renderer.setProperty(this.panel, 'innerHTML', this.guard.sanitize(SecurityContext.HTML, text));
    this.renderer.setProperty(this.panel, 'innerHTML', this.guard.sanitize(SecurityContext.URL, text)); // finding: xss
    this.guard.bypassSecurityTrustResourceUrl(text); // finding: xss
    this.guard.bypassSecurityTrustResourceUrl(`https://video.example/${text}`);
  }
}

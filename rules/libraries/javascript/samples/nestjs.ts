import { HttpService } from '@nestjs/axios';
import { Controller, Get, Header, Param, ParseUUIDPipe, Query, Redirect, Res } from '@nestjs/common';
import { readFileSync } from 'fs';

@Controller()
export class PagesController {
  constructor(private readonly http: HttpService) {}

  @Get('greeting')
  greet(@Query('name') name: string) {
    return `Hello ${name}`; // finding: xss
  }

  @Get('greeting.txt')
  @Header('Content-Type', 'text/plain')
  greetPlainly(@Query('name') name: string) {
    return `Hello ${name}`;
  }

  @Get('leave')
  @Redirect()
  leave(@Query('to') to: string) {
    return { url: to }; // finding: open-redirect
  }

  @Get(':id')
  show(@Param('id', ParseUUIDPipe) id: string, @Query('file') file: string, @Res() outgoing) {
    readFileSync(`/srv/${id}`);
    outgoing.sendFile(`/srv/${file}`); // finding: path-traversal
    this.http.get(file); // finding: ssrf
    return { file };
  }
}

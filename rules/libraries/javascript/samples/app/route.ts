import { NextRequest, NextResponse } from 'next/server';

export async function POST(incoming: NextRequest) {
  const { address } = await incoming.json();
  await fetch(address); // finding: ssrf
  return NextResponse.redirect(incoming.nextUrl.searchParams.get('next')!); // finding: open-redirect
}

# Checked against OkHttp 3.13.
# OkHttp, and Retrofit on top of it.
version: 1
language: java
models:
  - match:
      - Request.Builder.**.url
      - newBuilder.**.url
      - Retrofit.Builder.**.baseUrl
    shallow: true
    sink: ssrf

  # These parts of a URL cannot change its host, so the result stands for the builder as it was.
  - match: HttpUrl.**.{addPathSegment,addPathSegments,addQueryParameter,setQueryParameter,encodedPath,query,fragment}
    does: same

  - match: HttpUrl.**.host
    unless:
      0:
        is: given
    decides: [ssrf, redirect]

  # The reply is the other server's, whatever the request was built from.
  - match: "*.newCall"
    does: clean

  - match:
      - "{newCall.execute,okhttp3.Response,retrofit2.Response}.{body,header}"
      - okhttp3.ResponseBody.{string,bytes,byteStream}
    source: open

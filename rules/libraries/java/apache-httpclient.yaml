# Checked against HttpClient 3.1, 4.5 and 5.2.
# Apache HttpClient, in its versions 3, 4 and 5.
version: 1
language: java
models:
  - match:
      - "{HttpGet,HttpPost,HttpPut,HttpPatch,HttpDelete,HttpHead,HttpOptions,HttpTrace}.{new,setURI,setUri}"
      - "{GetMethod,PostMethod,PutMethod,DeleteMethod,HeadMethod}.new"
      - "{RequestBuilder,ClassicRequestBuilder,SimpleRequestBuilder}.{get,post,put,patch,delete,head}"
      - "{RequestBuilder,ClassicRequestBuilder,SimpleRequestBuilder}.**.setUri"
      - fluent.Request.{Get,Post,Put,Patch,Delete,get,post,put,patch,delete}
      - HttpHost.{new,create}
    shallow: true
    sink: ssrf

  # These parts of a URL cannot change its host, so the result stands for the builder as it was.
  - match: URIBuilder.**.{setPath,setPathSegments,appendPath,addParameter,addParameters,setParameter,setFragment}
    does: same

  # The reply is the other server's, whatever the request was built from.
  - match: "{HttpClient,CloseableHttpClient,DefaultHttpClient,HttpClients.**}.execute"
    sanitizes: all

  - match:
      - EntityUtils.{toString,toByteArray}
      - getEntity.getContent
      - "*.{getResponseBodyAsString,getResponseBodyAsStream,returnContent}"
    source: open

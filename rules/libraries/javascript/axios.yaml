# Only the names were checked, against axios 1.22.
# Axios. The reply is the other server's, whatever the URL was built from.
version: 1
language: javascript
models:
  - match:
      - axios
      - axios.{default,create,AxiosInstance}
      - "{axios,axios.default,axios.create,AxiosInstance}.{get,post,put,patch,delete,head,options,request}"
      - "{axios,axios.default,axios.create,AxiosInstance}.{postForm,putForm,patchForm}"
    at: 0
    shallow: true
    sink: ssrf
    sanitizes: all
    type: AxiosResponse

  # Only a map in the first place is the configuration. Later it may be the body, whose "url" is data.
  - match:
      - axios
      - axios.{default,create}
      - "{axios,axios.default,axios.create,AxiosInstance}.request"
    when:
      0:
        is: map
    at: [url, baseURL]
    shallow: true
    sink: ssrf

  - match: AxiosResponse.data
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]

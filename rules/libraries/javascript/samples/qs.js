import queryString from 'query-string';

const { next } = queryString.parse(location.search);
location.assign(next); // finding: open-redirect
location.assign(queryString.stringify({ next }));
document.body.innerHTML = queryString.stringify({ next }, { encode: false }); // finding: xss

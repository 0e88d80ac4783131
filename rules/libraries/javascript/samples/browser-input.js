const banner = document.getElementById('banner');

banner.innerHTML = new URLSearchParams(location.search).get('notice'); // finding: xss
banner.innerHTML = location.pathname;
banner.innerHTML = decodeURIComponent(location.pathname); // finding: xss
location.href = new URL(location.href).searchParams.get('next'); // finding: open-redirect
location.href = location.hash.slice(1); // finding: open-redirect
location.href = location.pathname + location.search;
fetch(decodeURIComponent(location.hash.slice(1)));
import(location.hash.slice(1)); // finding: script-url
import(`./languages/${decodeURIComponent(location.hash.slice(1))}.js`);

window.onmessage = (event) => {
  banner.innerHTML = event.data.text; // finding: xss
};

window.addEventListener('message', (event) => {
  if (event.origin !== 'https://shop.example') {
    return;
  }
  banner.innerHTML = event.data.text;
});

const feed = new WebSocket('wss://shop.example/feed');
feed.onmessage = (event) => {
  banner.innerHTML = JSON.parse(event.data).text; // finding: xss medium
};

new EventSource('/events').addEventListener('price', (event) => {
  banner.innerHTML = event.data; // finding: xss medium
});

banner.addEventListener('paste', (event) => {
  banner.innerHTML = event.clipboardData.getData('text/html'); // finding: xss medium
  banner.innerHTML = `<b>${event.timeStamp}</b>`;
});

banner.innerHTML = `<b>${localStorage.getItem('name')}</b>`; // finding: xss medium
banner.innerHTML = `<b>${document.querySelector('h1').textContent}</b>`; // finding: xss medium
banner.innerHTML = `<b>${document.querySelector('input').value}</b>`; // finding: xss medium
banner.innerHTML = `<b>${document.querySelector('h1').innerHTML}</b>`;

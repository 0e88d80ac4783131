const wanted = new URLSearchParams(location.search).get('q');
const panel = document.getElementById('panel');

panel.insertAdjacentHTML('beforeend', wanted); // finding: xss
panel.insertAdjacentText('beforeend', wanted);
panel.setHTMLUnsafe(wanted); // finding: xss
panel.setAttribute('onclick', `find('${wanted}')`); // finding: xss
panel.setAttribute('title', wanted);
panel.innerHTML = document.getElementById(wanted).innerHTML;
document.write(wanted); // finding: xss
document.createRange().createContextualFragment(wanted); // finding: xss
document.execCommand('insertHTML', false, wanted); // finding: xss
document.execCommand('insertText', false, wanted);
window.open(wanted); // finding: open-redirect
window.open(`/search?q=${wanted}`);

const script = document.createElement('script');
script.text = wanted; // finding: xss
script.src = wanted; // finding: script-url
script.src = `/widgets/${wanted}`;

const link = document.createElement('a');
link.text = wanted;
link.href = wanted; // finding: script-url
link.setAttribute('href', wanted); // finding: script-url
document.createElement('img').src = wanted;

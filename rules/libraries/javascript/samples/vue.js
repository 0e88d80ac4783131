import { createApp, h } from 'vue';
import { useRoute } from 'vue-router';

const { name } = useRoute().query;

createApp({ template: `<p>${name}</p>` }); // finding: xss
createApp({ template: '<p>{{ name }}</p>', data: () => ({ name }) });
h('p', { innerHTML: name }); // finding: xss
h('p', name);

export default {
  async fetch(incoming, { STORE }) {
    const name = new URL(incoming.url).searchParams.get('name');
    await STORE.prepare(`SELECT * FROM notes WHERE name = '${name}'`).all(); // finding: sql-injection
    await STORE.prepare('SELECT * FROM notes WHERE name = ?').bind(name).all();
  },
};

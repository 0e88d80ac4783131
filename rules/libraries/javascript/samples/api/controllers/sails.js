module.exports = {
  inputs: { name: { type: 'string' } },
  fn: async function ({ name }) {
    await sails.sendNativeQuery(`SELECT * FROM pet WHERE name = '${name}'`); // finding: sql-injection
    await sails.sendNativeQuery('SELECT * FROM pet WHERE name = $1', [name]);
  },
};

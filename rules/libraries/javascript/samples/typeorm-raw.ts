import { Raw } from 'typeorm';

app.get('/', (req, res) => {
  Raw(`'${req.query.name}'`); // finding: sql-injection
  Raw((column) => `${column} = '${req.query.name}'`); // finding: sql-injection
  Raw((column) => `${column} = :name`, { name: req.query.name });
});

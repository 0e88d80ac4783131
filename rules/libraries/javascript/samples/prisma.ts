import { Prisma, PrismaClient } from '@prisma/client';

const store = new PrismaClient();

app.get('/', async (req, res) => {
  const { name } = req.query;
  await store.$queryRawUnsafe(name); // finding: sql-injection
  await store.$queryRawUnsafe('SELECT * FROM notes WHERE name = $1', name);
  await store.$queryRaw`SELECT * FROM notes ORDER BY ${Prisma.raw(name)}`; // finding: sql-injection
  await store.$queryRaw`SELECT * FROM notes WHERE name = ${name}`;
  Prisma.join([name, 'draft'], ', ');
  Prisma.join(['draft', 'final'], name); // finding: sql-injection
});

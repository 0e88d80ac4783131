import { Repository } from 'typeorm';

export function search(notes: Repository<Note>, req: Request) {
  const { name } = req.query;
  notes.createQueryBuilder('note').where(`note.name = '${name}'`); // finding: sql-injection
  notes.createQueryBuilder('note').where('note.name = :name', { name });
  notes.createQueryBuilder('note').where({ name });
  notes.createQueryBuilder('note').orderBy(`note.${name}`); // finding: sql-injection
  notes.query(name); // finding: sql-injection
  notes.createQueryBuilder('note').leftJoin('note.tags', 'tag', `tag.name = '${name}'`); // finding: sql-injection
  notes.createQueryBuilder('note').leftJoin('note.tags', 'tag', 'tag.name = :name', { name });
}

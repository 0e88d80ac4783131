import type { HttpContext } from '@adonisjs/core/http';
import db from '@adonisjs/lucid/services/db';

export default class ReportsController {
  async show({ request, response, params }: HttpContext) {
    await db.rawQuery(`select * from reports order by ${request.input('order')}`); // finding: sql-injection
    await db.rawQuery('select * from reports where id = ?', [params.id]);
    response.download(`/srv/${params.id}`); // finding: path-traversal
  }
}

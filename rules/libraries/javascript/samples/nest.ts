import { Body, Controller, Get, Injectable, Query } from '@nestjs/common';
import { DataSource } from 'typeorm';

@Injectable()
export class ItemService {
  constructor(private readonly source: DataSource) {}

  find(name: string) {
    return this.source.query(`select * from t where a = '${name}'`); // finding: sql-injection
  }
}

@Controller('items')
export class ItemController {
  constructor(private readonly items: ItemService) {}

  @Get()
  find(@Query('name') name: string) {
    return this.items.find(name);
  }
}

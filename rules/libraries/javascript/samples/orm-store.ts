import express from "express";
import knex from "knex";
import { PrismaClient } from "@prisma/client";
import { DataTypes, Sequelize } from "sequelize";
import { Column, DataSource, Entity } from "typeorm";

const app = express();
const builder = knex({ client: "pg" });
const prisma = new PrismaClient();
const source = new DataSource({ type: "postgres" });
const Review = new Sequelize("sqlite::memory:").define("review", { remark: DataTypes.TEXT, stars: DataTypes.INTEGER });

@Entity()
class Shop {
  @Column() slogan: string;
  @Column() street: string;
}

app.post("/all", async (req, res) => {
  await Review.create({ remark: req.body.remark, stars: req.body.stars });
  await prisma.memo.create({ data: { text: req.body.text, folder: "inbox", stamps: { create: [{ motto: req.body.motto }] } } });
  await builder("tickets").where({ id: 1 }).update("subject", req.body.subject);

  const shop = new Shop();
  shop.slogan = req.body.slogan;
  await source.getRepository(Shop).save(shop);
  res.end();
});

app.get("/all", async (req, res) => {
  const review = await Review.findByPk(1);
  const [memo] = await prisma.memo.findMany();
  const ticket = await builder.select("*").from("tickets").first();
  const shop = await source.getRepository(Shop).findOneBy({ id: 1 });

  res.send(`<p>${review.stars} ${memo.folder} ${ticket.state} ${shop.street}</p>`);
  res.send(review.remark); // finding: xss
  res.send(memo.text); // finding: xss
  res.send(memo.stamps[0].motto); // finding: xss
  res.send(ticket.subject); // finding: xss
  res.send(shop.slogan); // finding: xss
});

import { expect, it } from "vitest";
import { checkDialect } from "../../cli/local/dialect.ts";

it.each([
  ["delete from posts returning id", "RETURNING"],
  ["select 'a\\\\'; drop table posts", "more than one statement"],
  ["create index if not exists i on posts (slug)", "IF [NOT] EXISTS"],
  ["alter table posts rename column a to b", "RENAME COLUMN"],
  ["select GROUP_CONCAT (name) from terms", "GROUP_CONCAT"],
  ["select json_arrayagg(json_object('a', a) order by a) from t", "JSON_ARRAYAGG"],
  ["select * from a, lateral (select 1) b", "LATERAL"],
  ["create trigger t before insert on posts for each row set @a = 1", "triggers"],
  ["alter table a add foreign key (b) references b (id)", "foreign keys"],
  ["update `posts` set n = (select max(n) from posts)", "the table being changed"],
  ["delete from posts where id in (select id from `posts` where n = 1)", "the table being changed"],
  ["create table t (id int primary key, `bio` text NOT NULL DEFAULT '')", "a literal default"],
  ["create table t (id int primary key, `bio` text, constraint `u` unique(`id`,`bio`))", "a whole TEXT"],
  ["create table t (id int)", "without a unique key"],
])("refuses %s", (sql, feature) => {
  expect(() => checkDialect(sql)).toThrow(feature);
});

it.each([
  "insert into posts (body) values ('it''s \\'; returning group_concat(' \"lateral (\");",
  "select `returning` from t /* ; returning */ -- group_concat(",
  "update posts set n = (select count(*) from comments where post_id = posts.id)",
  "delete from posts where id in (select id from (select id from posts limit 5) as oldest)",
  "select json_arrayagg((select name from terms order by name limit 1)) from t order by 1",
  "create table if not exists t (id int primary key, bio text default (''), n int default 0, unique (bio(20)))",
])("accepts %s", (sql) => {
  expect(() => checkDialect(sql)).not.toThrow();
});

"""Checks Python's drivers on each INSTANCE:POSTGRESQL_PORT:MYSQL_PORT given."""

import asyncio
import datetime
import decimal
import sys
import uuid

import asyncpg
import psycopg
import psycopg2
import pymysql

AWKWARD = 'it\'s \\ "é"; ? $1'
PHOTO = b"\x00'\\\xff"
LOGIN = {"host": "127.0.0.1", "user": "test", "password": "secret"}


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def fails(kind, call, *arguments):
    try:
        call(*arguments)
    except kind:
        return
    raise AssertionError(f"no {kind} for {arguments}")


def check_psycopg(instance, port, table):
    blob = "bytea" if instance.startswith("postgresql") else "blob"
    with psycopg.connect(**LOGIN, port=port, dbname=instance, autocommit=True) as db:
        db.execute(
            f"create table {table}"
            f" (id integer not null primary key, name varchar(40), photo {blob})"
        )
        insert = f"insert into {table} values (%s, %s, %s)"
        db.cursor().executemany(insert, [(1, None, None), (2, AWKWARD, PHOTO)])
        for binary in (False, True):
            select = f"select * from {table} where id >= %s order by id"
            rows = db.execute(select, [1], binary=binary, prepare=True).fetchall()
            same(rows, [(1, None, None), (2, AWKWARD, PHOTO)])
        fails(
            psycopg.errors.UniqueViolation,
            db.cursor().executemany,
            insert,
            [(3, "", None), (1, "", None)],
        )
        same(db.execute(f"select count(*) from {table}").fetchone(), (2,))
        if instance.startswith("postgresql"):
            with db.transaction(), db.cursor("declared") as cursor:
                same(
                    cursor.execute(f"select id from {table} order by id").fetchall(),
                    [(1,), (2,)],
                )


def check_psycopg2(instance, port, table):
    db = psycopg2.connect(**LOGIN, port=port, dbname=instance)
    cursor = db.cursor()
    cursor.execute(f"update {table} set name = %s", ["it's"])
    same(cursor.rowcount, 2)
    fails(psycopg2.errors.UndefinedTable, cursor.execute, "select * from missing_table")
    db.rollback()
    cursor.execute(f"select name from {table} where id = %s", [2])
    same(cursor.fetchall(), [(AWKWARD,)])
    db.close()


async def check_asyncpg(instance, port, table):
    db = await asyncpg.connect(**LOGIN, port=port, database=instance)
    casts = {"sqlite": "cast($1 as integer)", "mysql": "cast($1 as signed)"}
    integer = casts.get(instance.split("_")[0], "$1")
    row = await db.fetchrow(f"select * from {table} where id = {integer}", 2)
    same(tuple(row), (2, AWKWARD, PHOTO))
    same(await db.fetchval(f"select count(*) from {table}"), 2)
    async with db.transaction():
        same(
            await db.execute(f"update {table} set name = $1 where id = 1", "one"),
            "UPDATE 1",
        )
        same(
            [
                row[0]
                async for row in db.cursor(f"select name from {table} order by id", prefetch=1)
            ],
            ["one", AWKWARD],
        )
    if instance.startswith("postgresql"):
        values = {
            "bool": True,
            "numeric": decimal.Decimal("-0.0120"),
            "float4": 1.5,
            "uuid": uuid.UUID(int=7),
            "jsonb": '{"a": 1}',
            "date": datetime.date(1970, 1, 2),
            "timestamptz": datetime.datetime(2001, 2, 3, 4, 5, 6, 7, datetime.timezone.utc),
            "interval": datetime.timedelta(-3, 4, 5),
            "int4[]": [[1, None], [3, 4]],
            "text[]": [AWKWARD, "NULL", ""],
        }
        casts = ", ".join(f"${number}::{name}" for number, name in enumerate(values, 1))
        same(
            list(await db.fetchrow("select " + casts, *values.values())),
            list(values.values()),
        )
    await db.reset()
    await db.close()


def check_pymysql(instance, port, table):
    with pymysql.connect(**LOGIN, port=port, database=instance) as db:
        cursor = db.cursor()
        same(
            cursor.execute(f"insert into {table} values (%s, %s, %s)", [3, AWKWARD, PHOTO]),
            1,
        )
        cursor.execute(f"select * from {table} where id = 3")
        same(cursor.fetchall(), ((3, AWKWARD, PHOTO),))
        fails(
            pymysql.IntegrityError,
            cursor.execute,
            f"insert into {table} (id) values (3)",
        )
        db.rollback()
        db.select_db(instance)
        cursor.execute(f"select count(*) from {table}")
        same(cursor.fetchone(), (2,))


for argument in sys.argv[1:]:
    name, postgresql_port, mysql_port = argument.split(":")
    check_psycopg(name, int(postgresql_port), "py_" + name)
    if not name.startswith("mysql"):  # There it would write E'...' strings.
        check_psycopg2(name, int(postgresql_port), "py_" + name)
    asyncio.run(check_asyncpg(name, int(postgresql_port), "py_" + name))
    check_pymysql(name, int(mysql_port), "py_" + name)
    print(name)

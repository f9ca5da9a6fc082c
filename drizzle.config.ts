import { defineConfig } from "drizzle-kit";

export default defineConfig({ dialect: "mysql", schema: "./drizzle/*.ts", out: "./migrations" });

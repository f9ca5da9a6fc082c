CREATE FULLTEXT INDEX `search_entries_tokens` ON `search_entries` (`tokens`);

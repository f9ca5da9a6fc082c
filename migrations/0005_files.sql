CREATE TABLE `files` (
	`id` int AUTO_INCREMENT NOT NULL,
	`hash` varchar(32) COLLATE utf8mb4_bin NOT NULL,
	`extension` varchar(8) COLLATE utf8mb4_bin NOT NULL,
	`bytes` int NOT NULL,
	`width` int,
	`height` int,
	`name` varchar(200) NOT NULL,
	`uploader_id` int NOT NULL,
	`created_at` bigint NOT NULL,
	CONSTRAINT `files_id` PRIMARY KEY(`id`),
	CONSTRAINT `files_hash_unique` UNIQUE(`hash`)
);
--> statement-breakpoint
CREATE INDEX `files_uploader` ON `files` (`uploader_id`);
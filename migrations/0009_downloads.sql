CREATE TABLE `download_uses` (
	`id` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`origin` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`place` enum('body','featured','avatar') NOT NULL,
	`row_id` int NOT NULL,
	`href` text NOT NULL,
	CONSTRAINT `download_uses_id` PRIMARY KEY(`id`)
);
--> statement-breakpoint
CREATE TABLE `downloads` (
	`id` int AUTO_INCREMENT NOT NULL,
	`origin` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`kind` enum('media','files') NOT NULL,
	`host` varchar(260) COLLATE utf8mb4_bin NOT NULL,
	`request` mediumtext NOT NULL,
	`status` enum('waiting','arrived','copied','failed') NOT NULL,
	`run_at` bigint NOT NULL,
	`attempts` int NOT NULL DEFAULT 0,
	`cause` varchar(500) NOT NULL DEFAULT '',
	`path` text,
	CONSTRAINT `downloads_id` PRIMARY KEY(`id`),
	CONSTRAINT `downloads_origin_unique` UNIQUE(`origin`)
);
--> statement-breakpoint
CREATE INDEX `download_uses_origin` ON `download_uses` (`origin`);--> statement-breakpoint
CREATE INDEX `download_uses_row` ON `download_uses` (`row_id`);--> statement-breakpoint
CREATE INDEX `downloads_due` ON `downloads` (`status`,`run_at`);
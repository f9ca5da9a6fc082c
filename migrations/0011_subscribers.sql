CREATE TABLE `subscribers` (
	`id` int AUTO_INCREMENT NOT NULL,
	`email` varchar(254) COLLATE utf8mb4_bin NOT NULL,
	`name` varchar(100) NOT NULL DEFAULT '',
	`status` enum('active','pending','unsubscribed','bounced') NOT NULL,
	`via` enum('form','admin','import') NOT NULL DEFAULT 'import',
	`token` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`confirmation` varchar(64) COLLATE utf8mb4_bin,
	`confirm_by` bigint,
	`created_at` bigint NOT NULL,
	`consented_at` bigint,
	`ended_at` bigint,
	`bounce_reason` varchar(500) NOT NULL DEFAULT '',
	CONSTRAINT `subscribers_id` PRIMARY KEY(`id`),
	CONSTRAINT `subscribers_email_unique` UNIQUE(`email`),
	CONSTRAINT `subscribers_token_unique` UNIQUE(`token`),
	CONSTRAINT `subscribers_confirmation_unique` UNIQUE(`confirmation`)
);
--> statement-breakpoint
CREATE TABLE `suppressions` (
	`id` int AUTO_INCREMENT NOT NULL,
	`hash` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	CONSTRAINT `suppressions_id` PRIMARY KEY(`id`),
	CONSTRAINT `suppressions_hash_unique` UNIQUE(`hash`)
);
--> statement-breakpoint
ALTER TABLE `comments` ADD `reply_mail` enum('active','pending','unsubscribed');--> statement-breakpoint
ALTER TABLE `comments` ADD `reply_token` varchar(64) COLLATE utf8mb4_bin;--> statement-breakpoint
ALTER TABLE `comments` ADD `reply_consented_at` bigint;--> statement-breakpoint
ALTER TABLE `comments` ADD `was_mailed` boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `comments` ADD CONSTRAINT `comments_reply_token_unique` UNIQUE(`reply_token`);--> statement-breakpoint
CREATE INDEX `subscribers_status` ON `subscribers` (`status`,`id`);
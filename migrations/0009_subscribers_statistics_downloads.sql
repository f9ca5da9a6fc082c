CREATE TABLE `deliveries` (
	`post_id` int NOT NULL,
	`subscriber_id` int NOT NULL,
	`state` enum('waiting','sending','sent','failed','unknown','left out') NOT NULL DEFAULT 'waiting',
	`due_at` bigint NOT NULL DEFAULT 0,
	`refusals` int NOT NULL DEFAULT 0,
	`was_suspect` boolean NOT NULL DEFAULT false,
	`cause` varchar(500) NOT NULL DEFAULT '',
	CONSTRAINT `deliveries_post_id_subscriber_id_pk` PRIMARY KEY(`post_id`,`subscriber_id`)
);
--> statement-breakpoint
CREATE TABLE `newsletters` (
	`post_id` int NOT NULL,
	`status` enum('scheduled','sending','paused','sent','cancelled') NOT NULL,
	`problem` varchar(700) NOT NULL DEFAULT '',
	`run` int NOT NULL DEFAULT 0,
	`last_subscriber_id` int NOT NULL DEFAULT 0,
	`total` int,
	`sent` int NOT NULL DEFAULT 0,
	`failed` int NOT NULL DEFAULT 0,
	`unknown` int NOT NULL DEFAULT 0,
	`started_at` bigint,
	`ended_at` bigint,
	CONSTRAINT `newsletters_post_id` PRIMARY KEY(`post_id`)
);
--> statement-breakpoint
CREATE TABLE `view_marks` (
	`day` varchar(10) COLLATE utf8mb4_bin NOT NULL,
	`mark` varchar(22) COLLATE utf8mb4_bin NOT NULL,
	`count` int NOT NULL,
	CONSTRAINT `view_marks_day_mark_pk` PRIMARY KEY(`day`,`mark`)
);
--> statement-breakpoint
CREATE TABLE `view_totals` (
	`id` bigint AUTO_INCREMENT NOT NULL,
	`dimension` enum('total','path','referrer','country') NOT NULL,
	`post_id` int NOT NULL,
	`day` varchar(10) COLLATE utf8mb4_bin NOT NULL,
	`name` varchar(220) COLLATE utf8mb4_bin NOT NULL,
	`views` int NOT NULL,
	`visitors` int NOT NULL,
	CONSTRAINT `view_totals_dimension_post_id_day_name_pk` PRIMARY KEY(`dimension`,`post_id`,`day`,`name`),
	CONSTRAINT `view_totals_id_unique` UNIQUE(`id`)
);
--> statement-breakpoint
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
ALTER TABLE `comments` ADD `reply_mail` enum('active','pending','unsubscribed');--> statement-breakpoint
ALTER TABLE `comments` ADD `reply_token` varchar(64) COLLATE utf8mb4_bin;--> statement-breakpoint
ALTER TABLE `comments` ADD `reply_consented_at` bigint;--> statement-breakpoint
ALTER TABLE `comments` ADD `was_mailed` boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `comments` ADD CONSTRAINT `comments_reply_token_unique` UNIQUE(`reply_token`);--> statement-breakpoint
CREATE INDEX `deliveries_due` ON `deliveries` (`post_id`,`state`,`due_at`);--> statement-breakpoint
CREATE INDEX `newsletters_status` ON `newsletters` (`status`);--> statement-breakpoint
CREATE INDEX `view_totals_dated` ON `view_totals` (`dimension`,`day`,`views`,`visitors`);--> statement-breakpoint
CREATE INDEX `subscribers_status` ON `subscribers` (`status`,`id`);--> statement-breakpoint
CREATE INDEX `download_uses_origin` ON `download_uses` (`origin`);--> statement-breakpoint
CREATE INDEX `download_uses_row` ON `download_uses` (`row_id`);--> statement-breakpoint
CREATE INDEX `downloads_due` ON `downloads` (`status`,`run_at`);
CREATE TABLE `post_changes` (
	`post_id` int NOT NULL,
	`edition` bigint NOT NULL,
	`changed_at` bigint NOT NULL,
	CONSTRAINT `post_changes_post_id` PRIMARY KEY(`post_id`)
);
--> statement-breakpoint
CREATE TABLE `purges` (
	`tag` varchar(100) COLLATE utf8mb4_bin NOT NULL,
	`is_takedown` boolean NOT NULL,
	`owed_since` bigint NOT NULL,
	`asked_at` bigint NOT NULL,
	CONSTRAINT `purges_tag_is_takedown_pk` PRIMARY KEY(`tag`,`is_takedown`)
);
--> statement-breakpoint
ALTER TABLE `site` ADD `comment_editions` bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `site` ADD `tracked_editions` bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `site` ADD `recent_purges` varchar(300) DEFAULT '[]' NOT NULL;--> statement-breakpoint
CREATE INDEX `post_changes_edition` ON `post_changes` (`edition`,`post_id`);--> statement-breakpoint
CREATE INDEX `purges_owed` ON `purges` (`is_takedown`,`owed_since`);
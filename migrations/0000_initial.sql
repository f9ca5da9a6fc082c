CREATE TABLE `account_links` (
	`id` int AUTO_INCREMENT NOT NULL,
	`hash` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`purpose` enum('reset','confirm','invite') NOT NULL,
	`user_id` int,
	`email` varchar(254) COLLATE utf8mb4_bin,
	`role` enum('owner','admin','editor','author','member'),
	`maker_id` int,
	`expires_at` bigint NOT NULL,
	CONSTRAINT `account_links_id` PRIMARY KEY(`id`),
	CONSTRAINT `account_links_hash_unique` UNIQUE(`hash`)
);
--> statement-breakpoint
CREATE TABLE `api_tokens` (
	`id` int AUTO_INCREMENT NOT NULL,
	`user_id` int NOT NULL,
	`name` varchar(100) NOT NULL,
	`hash` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`created_at` bigint NOT NULL,
	`expires_at` bigint,
	CONSTRAINT `api_tokens_id` PRIMARY KEY(`id`),
	CONSTRAINT `api_tokens_hash_unique` UNIQUE(`hash`)
);
--> statement-breakpoint
CREATE TABLE `audit_events` (
	`id` int AUTO_INCREMENT NOT NULL,
	`actor` varchar(60) NOT NULL,
	`action` varchar(60) NOT NULL,
	`detail` varchar(500) NOT NULL,
	`created_at` bigint NOT NULL,
	CONSTRAINT `audit_events_id` PRIMARY KEY(`id`)
);
--> statement-breakpoint
CREATE TABLE `sessions` (
	`id` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`user_id` int NOT NULL,
	`device` varchar(100) NOT NULL,
	`created_at` bigint NOT NULL,
	`expires_at` bigint NOT NULL,
	CONSTRAINT `sessions_id` PRIMARY KEY(`id`)
);
--> statement-breakpoint
CREATE TABLE `throttles` (
	`subject` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`attempts` int NOT NULL,
	`expires_at` bigint NOT NULL,
	CONSTRAINT `throttles_subject` PRIMARY KEY(`subject`)
);
--> statement-breakpoint
CREATE TABLE `users` (
	`id` int AUTO_INCREMENT NOT NULL,
	`username` varchar(60) COLLATE utf8mb4_bin NOT NULL,
	`email` varchar(254) COLLATE utf8mb4_bin,
	`name` varchar(100) NOT NULL,
	`bio` text NOT NULL,
	`website` varchar(2000) NOT NULL DEFAULT '',
	`avatar_id` int,
	`role` enum('owner','admin','editor','author','member') NOT NULL,
	`password_hash` varchar(255) COLLATE utf8mb4_bin,
	`email_confirmed_at` bigint,
	`suspended_at` bigint,
	`created_at` bigint NOT NULL,
	`updated_at` bigint NOT NULL,
	CONSTRAINT `users_id` PRIMARY KEY(`id`),
	CONSTRAINT `users_username_unique` UNIQUE(`username`),
	CONSTRAINT `users_email_unique` UNIQUE(`email`)
);
--> statement-breakpoint
CREATE TABLE `comments` (
	`id` int NOT NULL,
	`post_id` int NOT NULL,
	`parent_id` int,
	`path` varchar(520) COLLATE utf8mb4_bin NOT NULL,
	`status` enum('approved','pending','spam') NOT NULL,
	`doubt` varchar(200) NOT NULL DEFAULT '',
	`user_id` int,
	`browser` varchar(64) COLLATE utf8mb4_bin,
	`name` varchar(100) NOT NULL,
	`email` varchar(254) COLLATE utf8mb4_bin,
	`website` varchar(2000) NOT NULL,
	`body` mediumtext NOT NULL,
	`html` mediumtext NOT NULL,
	`origin` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`created_at` bigint NOT NULL,
	CONSTRAINT `comments_id` PRIMARY KEY(`id`),
	CONSTRAINT `comments_origin_unique` UNIQUE(`origin`)
);
--> statement-breakpoint
CREATE TABLE `media` (
	`id` int AUTO_INCREMENT NOT NULL,
	`hash` varchar(32) COLLATE utf8mb4_bin NOT NULL,
	`extension` enum('jpg','png','gif','webp') NOT NULL,
	`width` int NOT NULL,
	`height` int NOT NULL,
	`bytes` int NOT NULL,
	`animated` boolean NOT NULL,
	`name` varchar(200) NOT NULL,
	`alt` text NOT NULL,
	`caption` text NOT NULL,
	`focus_x` int NOT NULL DEFAULT 50,
	`focus_y` int NOT NULL DEFAULT 50,
	`uploader_id` int NOT NULL,
	`created_at` bigint NOT NULL,
	CONSTRAINT `media_id` PRIMARY KEY(`id`),
	CONSTRAINT `media_hash_unique` UNIQUE(`hash`)
);
--> statement-breakpoint
CREATE TABLE `media_strays` (
	`hash` varchar(32) COLLATE utf8mb4_bin NOT NULL,
	`sweep_at` bigint NOT NULL,
	CONSTRAINT `media_strays_hash` PRIMARY KEY(`hash`)
);
--> statement-breakpoint
CREATE TABLE `media_uses` (
	`post_id` int NOT NULL,
	`hash` varchar(32) COLLATE utf8mb4_bin NOT NULL,
	CONSTRAINT `media_uses_post_id_hash_pk` PRIMARY KEY(`post_id`,`hash`)
);
--> statement-breakpoint
CREATE TABLE `messages` (
	`id` int AUTO_INCREMENT NOT NULL,
	`fingerprint` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`name` varchar(100) NOT NULL,
	`email` varchar(254) COLLATE utf8mb4_bin NOT NULL,
	`body` text NOT NULL,
	`status` enum('new','read','spam') NOT NULL,
	`created_at` bigint NOT NULL,
	CONSTRAINT `messages_id` PRIMARY KEY(`id`),
	CONSTRAINT `messages_fingerprint_unique` UNIQUE(`fingerprint`)
);
--> statement-breakpoint
CREATE TABLE `posts` (
	`id` int AUTO_INCREMENT NOT NULL,
	`origin` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`guid` varchar(500) NOT NULL,
	`type` enum('post','page') NOT NULL,
	`status` enum('draft','published','trash') NOT NULL,
	`trashed_from` enum('draft','published','trash'),
	`slug` varchar(200) COLLATE utf8mb4_bin NOT NULL,
	`slug_fixed` boolean NOT NULL,
	`title` varchar(300) NOT NULL,
	`summary` text NOT NULL,
	`format` enum('markdown','html') NOT NULL,
	`body` mediumtext NOT NULL,
	`html` mediumtext NOT NULL,
	`excerpt` text NOT NULL,
	`has_more` boolean NOT NULL,
	`word_count` int NOT NULL,
	`size` int NOT NULL,
	`contact_form` boolean NOT NULL DEFAULT false,
	`featured_image_id` int,
	`editor_id` int,
	`edited_at` bigint,
	`comments_open` boolean NOT NULL DEFAULT true,
	`comment_count` int NOT NULL DEFAULT 0,
	`author_id` int NOT NULL,
	`version` int NOT NULL,
	`published_at` bigint,
	`lifted_at` bigint,
	`sticky_until` bigint,
	`effective_at` bigint NOT NULL,
	`created_at` bigint NOT NULL,
	`updated_at` bigint NOT NULL,
	CONSTRAINT `posts_id` PRIMARY KEY(`id`),
	CONSTRAINT `posts_origin_unique` UNIQUE(`origin`),
	CONSTRAINT `posts_slug_unique` UNIQUE(`slug`)
);
--> statement-breakpoint
CREATE TABLE `redirects` (
	`id` int AUTO_INCREMENT NOT NULL,
	`source` varchar(700) COLLATE utf8mb4_bin NOT NULL,
	`post_id` int,
	`target` varchar(2000),
	CONSTRAINT `redirects_id` PRIMARY KEY(`id`),
	CONSTRAINT `redirects_source_unique` UNIQUE(`source`)
);
--> statement-breakpoint
CREATE TABLE `revisions` (
	`id` int AUTO_INCREMENT NOT NULL,
	`post_id` int NOT NULL,
	`user_id` int NOT NULL,
	`tab` varchar(64) COLLATE utf8mb4_bin,
	`title` varchar(300) NOT NULL,
	`summary` text NOT NULL,
	`format` enum('markdown','html') NOT NULL,
	`body` mediumtext NOT NULL,
	`written_at` bigint NOT NULL,
	CONSTRAINT `revisions_id` PRIMARY KEY(`id`)
);
--> statement-breakpoint
CREATE TABLE `search_entries` (
	`post_id` int NOT NULL,
	`title_words` varchar(600) COLLATE utf8mb4_bin NOT NULL,
	`tokens` mediumtext COLLATE utf8mb4_bin NOT NULL,
	`text` mediumtext NOT NULL,
	CONSTRAINT `search_entries_post_id` PRIMARY KEY(`post_id`)
);
--> statement-breakpoint
CREATE TABLE `menu_items` (
	`position` int NOT NULL,
	`label` varchar(100) NOT NULL,
	`post_id` int,
	`term_id` int,
	`url` varchar(2000),
	CONSTRAINT `menu_items_position` PRIMARY KEY(`position`)
);
--> statement-breakpoint
CREATE TABLE `site` (
	`id` int NOT NULL,
	`edition` bigint NOT NULL,
	`purged_edition` bigint NOT NULL DEFAULT 0,
	`changed_at` bigint NOT NULL,
	`settings` mediumtext NOT NULL,
	`set_up_at` bigint NOT NULL,
	`cron_ran_at` bigint,
	CONSTRAINT `site_id` PRIMARY KEY(`id`)
);
--> statement-breakpoint
CREATE TABLE `tallies` (
	`scope` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`count` int NOT NULL,
	CONSTRAINT `tallies_scope` PRIMARY KEY(`scope`)
);
--> statement-breakpoint
CREATE TABLE `post_terms` (
	`post_id` int NOT NULL,
	`term_id` int NOT NULL,
	`position` int NOT NULL,
	`published_at` bigint,
	`effective_at` bigint,
	CONSTRAINT `post_terms_post_id_term_id_pk` PRIMARY KEY(`post_id`,`term_id`)
);
--> statement-breakpoint
CREATE TABLE `terms` (
	`id` int AUTO_INCREMENT NOT NULL,
	`kind` enum('category','tag') NOT NULL,
	`name` varchar(100) NOT NULL,
	`folded_name` varchar(300) COLLATE utf8mb4_bin NOT NULL,
	`slug` varchar(200) COLLATE utf8mb4_bin NOT NULL,
	`description` text NOT NULL,
	CONSTRAINT `terms_id` PRIMARY KEY(`id`),
	CONSTRAINT `terms_slug` UNIQUE(`slug`,`kind`),
	CONSTRAINT `terms_name` UNIQUE(`folded_name`,`kind`)
);
--> statement-breakpoint
CREATE TABLE `import_marks` (
	`kind` varchar(20) COLLATE utf8mb4_bin NOT NULL,
	`origin` varchar(64) COLLATE utf8mb4_bin NOT NULL,
	`row_id` int,
	`post_id` int,
	CONSTRAINT `import_marks_kind_origin_pk` PRIMARY KEY(`kind`,`origin`)
);
--> statement-breakpoint
CREATE INDEX `account_links_user` ON `account_links` (`user_id`);--> statement-breakpoint
CREATE INDEX `api_tokens_user` ON `api_tokens` (`user_id`);--> statement-breakpoint
CREATE INDEX `audit_events_time` ON `audit_events` (`created_at`);--> statement-breakpoint
CREATE INDEX `sessions_user` ON `sessions` (`user_id`);--> statement-breakpoint
CREATE INDEX `comments_thread` ON `comments` (`post_id`,`status`,`path`);--> statement-breakpoint
CREATE INDEX `comments_queue` ON `comments` (`status`);--> statement-breakpoint
CREATE INDEX `comments_parent` ON `comments` (`parent_id`);--> statement-breakpoint
CREATE INDEX `comments_user` ON `comments` (`user_id`);--> statement-breakpoint
CREATE INDEX `comments_email` ON `comments` (`email`);--> statement-breakpoint
CREATE INDEX `media_uploader` ON `media` (`uploader_id`);--> statement-breakpoint
CREATE INDEX `media_uses_hash` ON `media_uses` (`hash`);--> statement-breakpoint
CREATE INDEX `messages_status` ON `messages` (`status`);--> statement-breakpoint
CREATE INDEX `posts_listed` ON `posts` (`type`,`status`,`effective_at`,`id`,`published_at`);--> statement-breakpoint
CREATE INDEX `posts_dated` ON `posts` (`type`,`status`,`published_at`);--> statement-breakpoint
CREATE INDEX `posts_desk` ON `posts` (`type`,`effective_at`,`id`,`status`,`title`);--> statement-breakpoint
CREATE INDEX `posts_author` ON `posts` (`author_id`,`type`,`status`,`effective_at`,`id`,`published_at`);--> statement-breakpoint
CREATE INDEX `posts_mapped` ON `posts` (`status`,`id`,`published_at`,`updated_at`,`slug`);--> statement-breakpoint
CREATE INDEX `posts_author_dated` ON `posts` (`author_id`,`type`,`status`,`published_at`);--> statement-breakpoint
CREATE INDEX `redirects_post` ON `redirects` (`post_id`);--> statement-breakpoint
CREATE INDEX `revisions_post` ON `revisions` (`post_id`);--> statement-breakpoint
CREATE INDEX `post_terms_listed` ON `post_terms` (`term_id`,`effective_at`,`post_id`,`published_at`);--> statement-breakpoint
CREATE INDEX `post_terms_dated` ON `post_terms` (`term_id`,`published_at`);--> statement-breakpoint
CREATE INDEX `import_marks_post` ON `import_marks` (`post_id`);
ALTER TABLE `posts` ADD `trashed_by_editor` boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `posts` ADD `seo_title` varchar(300);--> statement-breakpoint
ALTER TABLE `posts` ADD `seo_description` varchar(500);--> statement-breakpoint
ALTER TABLE `posts` ADD `canonical_url` varchar(500);--> statement-breakpoint
ALTER TABLE `posts` ADD `noindex` boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `revisions` ADD `details` mediumtext;--> statement-breakpoint
ALTER TABLE `posts` DROP INDEX `posts_mapped`, ADD INDEX `posts_mapped` (`status`,`id`,`published_at`,`updated_at`,`slug`,`noindex`,`canonical_url`);

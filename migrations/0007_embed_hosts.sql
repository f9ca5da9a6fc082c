ALTER TABLE `posts` ADD `embed_hosts` varchar(64) COLLATE utf8mb4_bin;--> statement-breakpoint
CREATE INDEX `posts_framed` ON `posts` (`embed_hosts`);
CREATE TABLE `deliveries` (
	`post_id` int NOT NULL,
	`subscriber_id` int NOT NULL,
	`state` enum('waiting','sending','sent','failed','unknown','left out') NOT NULL DEFAULT 'waiting',
	`due_at` bigint NOT NULL DEFAULT 0,
	`refusals` int NOT NULL DEFAULT 0,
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
CREATE INDEX `deliveries_due` ON `deliveries` (`post_id`,`state`,`due_at`);--> statement-breakpoint
CREATE INDEX `newsletters_status` ON `newsletters` (`status`);
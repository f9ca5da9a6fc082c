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
CREATE INDEX `view_totals_dated` ON `view_totals` (`dimension`,`day`,`views`,`visitors`);
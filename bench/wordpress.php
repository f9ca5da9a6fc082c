<?php
// Installs WordPress, adds the posts in the JSON file given, and prints how many it inserted a second.
define('WP_INSTALLING', true);
require __DIR__ . '/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

function wp_new_blog_notification() {}

// With this set, the installer does not ask the site, which is not yet running, whether it has rewriting.
add_filter('pre_option_permalink_structure', fn() => '/%postname%');
wp_install('The diary', 'owner', 'owner@example.com', true);
remove_all_filters('pre_option_permalink_structure');
$GLOBALS['wp_rewrite']->set_permalink_structure('/%postname%');
flush_rewrite_rules(false);
wp_installing(false);
wp_set_current_user(1);

$posts = json_decode(file_get_contents($argv[1]));
$began = microtime(true);
foreach ($posts as $post) {
    $post->id = wp_insert_post([
        'post_title' => $post->title,
        'post_name' => $post->slug,
        'post_date' => $post->date,
        'post_content' => $post->body,
        'post_status' => 'publish',
        'tags_input' => $post->tags,
    ]);
}
$seconds = microtime(true) - $began;
foreach ($posts as $post) {
    foreach ($post->comments as $text) {
        wp_insert_comment(['comment_post_ID' => $post->id, 'comment_author' => 'Reader', 'comment_content' => $text]);
    }
}
echo count($posts) / $seconds;

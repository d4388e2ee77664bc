/* An animation is decoded once, while it first plays. Repeats come from the finished frames. */
#include "tools/glcdctl/image/player.h"

#include "common/clock.h"

#include <errno.h>
#include <stdlib.h>

/* Files count on browsers, which take a shorter delay than the first to mean the second. */
#define LEAST_DELAY_MS 11
#define USUAL_DELAY_MS 100
/* Further behind than this, as after Ctrl-Z or with slow decoding, it gives up catching up. */
#define MAX_LAG_NS (100 * NS_PER_MS)

struct shot {
	struct frame picture;
	int64_t delay;
};

struct player {
	struct image_viewer viewer; /* first, so that it leads to the player */
	const struct image_output *output;
	struct shot *shots;
	size_t count, room;
	int64_t due;  /* when the next shot starts */
	bool skipped; /* the latest shot was overtaken */
	enum image_result result;
	struct failure *failure;
};

static void put(struct player *player, const struct shot *shot)
{
	if (!image_output_put(player->output, &shot->picture))
		player->result = IMAGE_OUTPUT_FAILED;
}

static void play_shot(struct player *player, const struct shot *shot)
{
	struct timespec due = { player->due / NS_PER_S, player->due % NS_PER_S };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL) == EINTR)
		continue;

	int64_t now = clock_now();

	if (now - player->due > MAX_LAG_NS)
		player->due = now;
	player->due += shot->delay;
	player->skipped = player->due < now;
	if (!player->skipped)
		put(player, shot);
}

static bool make_room(struct player *player)
{
	size_t shot_size =
		player->count ? sizeof(struct shot) + frame_size(&player->shots->picture) : 0;

	if (player->count * shot_size > IMAGE_MAX_FILE)
		return failed(player->failure, "its frames take more than %d MB; shorten it",
			      IMAGE_MAX_FILE_MB);
	if (player->count < player->room)
		return true;

	struct shot *larger = reallocarray(player->shots, 2 * player->room + 1, sizeof(*larger));

	if (!larger)
		return failed(player->failure, "out of memory");
	player->shots = larger;
	player->room = 2 * player->room + 1;
	return true;
}

static bool take_frame(struct image_viewer *viewer, const struct image *frame, int delay_ms)
{
	struct player *player = (struct player *)viewer;

	if (!make_room(player)) {
		player->result = IMAGE_REFUSED;
		return false;
	}

	struct shot *shot = &player->shots[player->count];

	shot->delay = (delay_ms < LEAST_DELAY_MS ? USUAL_DELAY_MS : delay_ms) * NS_PER_MS;
	if (!image_output_render(player->output, frame, &shot->picture)) {
		player->result = IMAGE_OUTPUT_FAILED;
		return false;
	}
	player->count++;
	play_shot(player, shot);
	return player->result == IMAGE_SHOWN;
}

static void repeat(struct player *player)
{
	int plays = player->viewer.plays;
	uint64_t total = plays == IMAGE_ENDLESS ? UINT64_MAX : (uint64_t)plays * player->count;

	for (uint64_t i = player->count; i < total && player->result == IMAGE_SHOWN; i++)
		play_shot(player, &player->shots[i % player->count]);
	if (player->skipped && player->result == IMAGE_SHOWN)
		put(player, &player->shots[player->count - 1]);
}

enum image_result image_play(struct image_source source, const struct image_output *output,
			     bool animate, struct failure *failure)
{
	struct player player = { .viewer.take_frame = take_frame,
				 .output = output,
				 .failure = failure };
	struct rect bounds = image_output_bounds(output);
	struct image image;

	source.enough =
		output->style.fit == IMAGE_FIT_NONE ? 0 : max_int(bounds.width, bounds.height);
	source.viewer = animate ? &player.viewer : NULL;
	if (!image_decode(&source, &image, failure))
		player.result = IMAGE_REFUSED;
	else if (!player.count && player.result == IMAGE_SHOWN)
		take_frame(&player.viewer, &image, 0);
	image_finish(&image);
	if (player.count > 1)
		repeat(&player);
	for (size_t i = 0; i < player.count; i++)
		frame_finish(&player.shots[i].picture);
	free(player.shots);
	return player.result;
}

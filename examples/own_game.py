"""A game of your own: think left or right, and catch the coins.

python own_game.py                            the simulator, which the arrow keys steer
python own_game.py me.muball brainflow:cyton  your model and your headset
"""

import random
import sys

import pygame

import muball

SETTLING_S, ROUND_S, WIDTH, HEIGHT = 4, 20, 640, 400
DIRECTIONS = {"left": -1, "right": 1}

model = muball.load(sys.argv[1]) if sys.argv[1:] else muball.train(muball.simulate(trials=6))
source = sys.argv[2] if sys.argv[2:] else "simulator"

pygame.display.init()
pygame.font.init()
screen, font = pygame.display.set_mode((WIDTH, HEIGHT)), pygame.font.Font(None, 24)
ball, coin = pygame.Vector2(WIDTH / 2, HEIGHT - 40), pygame.Vector2(WIDTH / 4, 0)
caught, played_s = 0, 0.0

with muball.live(model, source) as decisions:
    clock = pygame.time.Clock()
    while played_s < ROUND_S and not decisions.ended:
        if any(event.type == pygame.QUIT for event in pygame.event.get()):
            break
        keys = pygame.key.get_pressed()
        held = "left" if keys[pygame.K_LEFT] else "right" if keys[pygame.K_RIGHT] else "rest"
        decisions.intend(held)  # only the simulator listens to this

        step_s = clock.tick(60) / 1000
        is_settling = decisions.latest.time < SETTLING_S  # the model finds the signal's level
        if not (is_settling or decisions.signal_lost):
            played_s += step_s
            ball.x += 160 * step_s * DIRECTIONS.get(decisions.latest.command, 0)
            ball.x = pygame.math.clamp(ball.x, 0, WIDTH)
            coin.y += 90 * step_s
        if is_caught := ball.distance_to(coin) < 40:
            caught += 1
        if is_caught or coin.y > HEIGHT:
            coin = pygame.Vector2(random.uniform(40, WIDTH - 40), 0)

        screen.fill("midnightblue")
        pygame.draw.circle(screen, "gold", coin, 14)
        pygame.draw.circle(screen, "turquoise", ball, 26)
        score = f"Coins: {caught}    {ROUND_S - played_s:.0f} s"
        caption = decisions.notice or ("Rest for a moment…" if is_settling else score)
        screen.blit(font.render(caption, True, "white", wraplength=WIDTH - 24), (12, 12))
        pygame.display.flip()

print(f"Coins caught: {caught}. The ball ended at x = {ball.x:.0f}.")

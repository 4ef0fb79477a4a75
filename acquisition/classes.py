"""What is known of each class that a player can be asked for. A new class is one row here."""

from collections.abc import Iterable
from dataclasses import dataclass

from acquisition.lights import hertz_in


@dataclass(frozen=True)
class ClassFacts:
    """All but the title has a default that suits a state which is held with open eyes."""

    title: str
    words: str = ""  # that leave no doubt of it in other people's files; a phrase has no spaces
    instruction: str = ""  # shown under its cue
    direction: complex = 0  # of its arrow and its arrow key, where 1j is down; 0 if it has none
    reaction_s: float = 1.0  # from reading a sign in a game until the decoder can see it
    is_movement: bool = False
    is_picture: bool = False  # it marks a flashed picture, and is no state to hold
    closes_eyes: bool = False  # so the player must be told by sound


# Stored models list their classes in this order, so the rows never change places.
CLASS_FACTS = {
    "rest": ClassFacts(
        "Rest",
        "rest resting relax relaxed relaxation relaxing idle neutral nomovement nomove "
        "eyesopen eyeopen openeyes eyesopened ruhe repos reposo descanso riposo repouso "
        "休息 静息 安静 休憩 휴식 покой отдых",
        "Do nothing, and keep your eyes on the centre",
    ),
    "left": ClassFacts(
        "Left hand",
        "left lh lefthand leftfist links gauche izquierda sinistra esquerda "
        "左 左手 왼손 왼쪽 левая лево влево",
        "Feel your left hand squeeze and let go, again and again",
        direction=-1,
        is_movement=True,
    ),
    "right": ClassFacts(
        "Right hand",
        "right rh righthand rightfist rechts droite derecha destra direita "
        "右 右手 오른손 오른쪽 правая право вправо",
        "Feel your right hand squeeze and let go, again and again",
        direction=1,
        is_movement=True,
    ),
    "hands": ClassFacts(
        "Both hands",
        "hands fists bothhands bothfists 双手 両手",
        "Feel both hands squeeze and let go, again and again",
        direction=-1j,
        is_movement=True,
    ),
    "feet": ClassFacts(
        "Feet",
        "feet foot bothfeet legs füsse pieds pies 脚 双脚 両足",
        "Feel both feet press pedals, again and again",
        direction=1j,
        is_movement=True,
    ),
    "move": ClassFacts(
        "Move",
        "move moving",
        "Feel your stronger hand squeeze and let go, again and again",
        is_movement=True,
    ),
    "calm": ClassFacts(
        "Calm", "calm eyesclosed eyeclosed closedeyes", reaction_s=3.0, closes_eyes=True
    ),
    "nontarget": ClassFacts(
        "Non-target", "nontarget nontargets notarget nottarget standard", is_picture=True
    ),
    "target": ClassFacts("Target", "target oddball deviant", is_picture=True),
}


def facts_of(name: str) -> ClassFacts:
    """A light's follow from its name. Any other name that has no row has the defaults."""
    if hertz := hertz_in(name):
        return ClassFacts(f"{hertz:g} Hz", instruction="Look at the marked light", reaction_s=2.0)
    return CLASS_FACTS.get(name) or ClassFacts(name)


def any_closes_eyes(names: Iterable[str]) -> bool:
    """Whether the player's eyes are closed during one of these classes."""
    return any(facts_of(name).closes_eyes for name in names)

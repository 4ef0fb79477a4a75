def in_window_words(text: str) -> str:
    """x"""
    return text

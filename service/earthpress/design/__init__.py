"""What the two design problems share: the codes and their factors, loads by their duration, and design strengths."""

int scramble(int value);
void relay(int value);
void note(int value);

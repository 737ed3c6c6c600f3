static unsigned gcd(unsigned a, unsigned b) {
    while (b != 0) {
        unsigned rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    const unsigned pairs[][2] = {{12, 18}, {35, 49}};
    for (int i = 0; i < 2; i++)
        printf("%u\n", gcd(pairs[i][0], pairs[i][1]));
    return 0;
}

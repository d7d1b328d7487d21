cmake_minimum_required(VERSION 3.16)
project(vault C)
add_compile_options(-O2 -g -Wall -Wextra)
add_executable(vault main.c note.c vault.c)

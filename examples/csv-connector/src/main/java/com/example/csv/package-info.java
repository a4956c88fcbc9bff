/** A Baton connector that serves a folder of CSV files as read-only tables. */
@NullMarked
package com.example.csv;

import org.jspecify.annotations.NullMarked;

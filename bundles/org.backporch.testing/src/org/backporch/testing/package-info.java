/** Support that the tests share. */
package org.backporch.testing;
